"""read_tar.py ARCHIVE FOLDER unpacks into the folder. It never seeks."""

import sys
import tarfile

with tarfile.open(sys.argv[1], "r|gz", encoding="utf-8") as archive:
    archive.extractall(sys.argv[2])
