import { defineCommand } from '../../command.ts'

export const schemaCommand = defineCommand<unknown, Record<string, unknown>>({
  name: 'schema',
  summary: "print the definition's JSON Schema, for editors",
  examples: ['packwright schema > packmaker.schema.json'],

  run: async ({ options }) => (await import('../../../operations/authoring/schema.ts')).schema(options),
  render: (schema) => [JSON.stringify(schema, null, 2)],
})
