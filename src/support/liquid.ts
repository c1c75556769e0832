import { type Context, type Emitter, Liquid, toValue } from 'liquidjs'
import { LIMITS, refuseAbove } from './limits.ts'

/** Their results would differ from run to run, or read other files. */
const UNSTABLE_FILTERS = /^(date|sample$)/
const FILE_TAGS = ['include', 'render', 'layout']

/** Strict about unknown names, and without anything that would make a build irreproducible. */
export function createLiquid({ lenientIf = false } = {}): Liquid {
  const engine = new Liquid({
    strictVariables: true,
    strictFilters: true,
    lenientIf,
    locale: 'en-US',
    memoryLimit: LIMITS.templateMemory,
    renderLimit: LIMITS.templateSeconds * 1000,
  })
  for (const tag of FILE_TAGS) delete engine.tags[tag]
  for (const filter of Object.keys(engine.filters))
    if (UNSTABLE_FILTERS.test(filter)) delete engine.filters[filter]
  meter(engine)
  return engine
}

/** Liquid charges nothing for output or captures, and ends a loop only by the clock. */
function meter({ renderer }: Liquid): void {
  const render = renderer.renderTemplates.bind(renderer)
  const stepsOf = new WeakMap<Context, number>()
  renderer.renderTemplates = (templates, context, emitter = meteredEmitter(context)) => {
    const steps = (stepsOf.get(context) ?? 0) + templates.length + 1
    stepsOf.set(context, steps)
    refuseAbove(LIMITS.templateSteps, steps, 'steps in this template')
    return render(templates, context, emitter)
  }
}

function meteredEmitter({ memoryLimit }: Context): Emitter {
  const emitter = {
    buffer: '',
    write(written: unknown): void {
      const value = toValue(written) ?? ''
      if (Array.isArray(value)) for (const item of value) emitter.write(item)
      else {
        memoryLimit.use(String(value).length || 1)
        emitter.buffer += String(value)
      }
    },
  }
  return emitter
}
