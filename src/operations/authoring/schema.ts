import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { jsonSchemaOf } from '../../definition/json-schema.ts'
import { BUILT_INS } from '../../project/extensions.ts'
import { openProject, vocabularyOf } from '../../project/project.ts'
import { PackwrightError } from '../../support/errors.ts'

/** The definition's JSON Schema. In a project that can be read, it has the kinds that extensions add. */
export function schema(options: Options = {}): Promise<Record<string, unknown>> {
  return withContext(options, async (context) => {
    const project = await openProject(context).catch((error) => {
      if (!(error instanceof PackwrightError)) throw error
    })
    return jsonSchemaOf(vocabularyOf(project?.catalog ?? BUILT_INS))
  })
}
