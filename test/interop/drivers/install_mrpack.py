"""install_mrpack.py MRPACK FOLDER ORIGIN installs a pack, and prints what the launcher makes of it."""

import json
import sys

import requests
from minecraft_launcher_lib import mrpack

pack, folder, origin = sys.argv[1:]

# The library knows no mirrors, so its requests are sent to the loopback server here.
session = requests.Session()
session.trust_env = False
requests.get = lambda url, **options: session.get(f"{origin}/{url.split('://', 1)[1]}", **options)

information = mrpack.get_mrpack_information(pack)
options = {"optionalFiles": information["optionalFiles"], "skipDependenciesInstall": True}
mrpack.install_mrpack(pack, folder, mrpack_install_options=options)
print(json.dumps({**information, "launchVersion": mrpack.get_mrpack_launch_version(pack)}))
