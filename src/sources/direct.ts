import type { ReleaseFile, Source, SourceContext } from './types.ts'

type Describe = (value: string, slug: string, context: SourceContext) => Promise<ReleaseFile>

/** A source for entries whose `option` names one file. The option's value is the id of a project with one release. */
export function directSource(option: 'url' | 'path', describe: Describe): Source {
  return {
    name: option,
    option,
    async projects(refs) {
      return refs.map(({ slug = '', options }) => {
        const id = options?.[option]
        return id === undefined ? undefined : { id, slug, name: slug }
      })
    },
    async releases({ id, slug }, _wish, context) {
      const file = await describe(id, slug, context)
      const { filename } = file
      return [
        {
          id: filename,
          projectId: id,
          name: filename,
          version: filename,
          type: 'release',
          loaders: [],
          files: [file],
          dependencies: [],
        },
      ]
    },
  }
}
