"""read_zip.py ARCHIVE [FOLDER] unpacks into the folder, or prints every file."""

import shutil
import sys
import zipfile

with zipfile.ZipFile(sys.argv[1]) as archive:
    if len(sys.argv) > 2:
        archive.extractall(sys.argv[2])
    else:
        for member in archive.infolist():
            shutil.copyfileobj(archive.open(member), sys.stdout.buffer)
