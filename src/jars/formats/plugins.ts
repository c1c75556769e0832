import { parseYaml } from '../../support/yaml.ts'
import type { Metadata, ModDependency } from '../types.ts'
import { type Fields, fieldsOf, parseJson, requiredText, textOf, textsOf, versionOf } from './values.ts'

const ORDERS = ['before', 'after'] as const

/** `plugin.yml`. Plugins depend on names, without versions. */
export function parseBukkit(text: string): Metadata {
  const fields = yamlFields(text)
  const named = (key: string, type: ModDependency['type']) =>
    textsOf(fields[key])
      .filter((name) => name !== '')
      .map((name) => ({ id: idOf(name), type }))
  return pluginOf(fields, [...named('depend', 'required'), ...named('softdepend', 'optional')])
}

/** `paper-plugin.yml`. Its older form has a list of dependencies, which are optional by default. */
export function parsePaper(text: string): Metadata {
  const fields = yamlFields(text)
  const { dependencies } = fields
  const dependencyOf = (name: string, required: unknown): ModDependency => ({
    id: idOf(name),
    type: /^(true|yes|on)$/i.test(textOf(required) ?? '') ? 'required' : 'optional',
  })
  const found = Array.isArray(dependencies)
    ? dependencies.map(fieldsOf).map((item) => dependencyOf(requiredText(item, 'name'), item.required))
    : ['bootstrap', 'server'].flatMap((phase) =>
        Object.entries(fieldsOf(fieldsOf(dependencies)[phase])).map(([name, options]) => {
          const { required = 'true', load } = fieldsOf(options)
          const loads = ORDERS.find((order) => phase === 'server' && order === textOf(load)?.toLowerCase())
          return { ...dependencyOf(name, required), loads }
        }),
      )
  return pluginOf(fields, found)
}

export function parseMcdreforged(text: string): Metadata {
  const fields = fieldsOf(parseJson(text))
  const dependencies = Object.entries(fieldsOf(fields.dependencies)).map(
    ([id, range]): ModDependency => ({ id, type: 'required', range: textOf(range) }),
  )
  const names = { id: requiredText(fields, 'id'), name: textOf(fields.name) }
  return {
    mods: [{ ...names, version: versionOf(fields.version), side: 'server', provides: [], dependencies }],
  }
}

function pluginOf(fields: Fields, dependencies: ModDependency[]): Metadata {
  const name = requiredText(fields, 'name')
  const version = versionOf(fields.version)
  const provides = textsOf(fields.provides).map((other) => ({ id: idOf(other), version }))
  const apiVersion = versionOf(fields['api-version'])
  return { mods: [{ id: idOf(name), name, version, side: 'server', provides, dependencies, apiVersion }] }
}

/** Every scalar stays text, so that `1.20` is not 1.2. The server's parser forgives more, so slips are passed over. */
function yamlFields(text: string): Fields {
  return fieldsOf(parseYaml(text, 'it').toJS())
}

function idOf(name: string): string {
  return name.replaceAll(' ', '_')
}
