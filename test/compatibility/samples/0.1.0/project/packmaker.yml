name: sample
version: ${VERSION:-2.0.0}
authors: [Sample team]
minecraft: 1.21.1
fabric: 0.19.3
sources: [modrinth]
mods:
  - create
  - sodium
  - jade: { optional: true }
  - curseforge:jei
  - hud: { url: "https://example.org/hud.jar" }
  - tweaks: { path: tweaks.jar }
files: [{ location: files, preserve: [options.txt] }]
variants:
  lite: { remove: [create], publish: {} }
publish:
  curseforge: { project: 1000, targets: [curseforge] }
