// The page is complete without this. It adds the search, the filters and the order of the list.
const form = document.querySelector('.filters')

if (form) {
  const body = document.querySelector('.entries tbody')
  const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
  const byName = [...body.rows]
  const orders = { name: byName, size: [...byName].sort((a, b) => b.dataset.bytes - a.dataset.bytes) }
  const texts = new Map(byName.map((row) => [row, fold(`${row.dataset.slug} ${row.textContent}`)]))

  function update() {
    const { words, side, type, order } = Object.fromEntries(new FormData(form))
    const wanted = fold(words).split(/\s+/)
    for (const row of byName) {
      row.hidden = !(
        wanted.every((word) => texts.get(row).includes(word)) &&
        (!side || side.includes(row.dataset.side)) &&
        (!type || type === row.dataset.type)
      )
    }
    body.append(...orders[order])
    const shown = byName.filter((row) => !row.hidden).length
    form.querySelector('output').value = `${shown} of ${byName.length}`
    document.querySelector('.nothing').hidden = shown > 0
  }

  form.hidden = false
  form.addEventListener('input', update)
  form.addEventListener('submit', (event) => event.preventDefault())
  // A link to a row must find it, whatever was being searched for.
  document.addEventListener('click', ({ target }) => {
    const anchor = target.closest('a[href^="#"]')?.getAttribute('href').slice(1)
    if (!anchor || !document.getElementById(anchor)?.hidden) return
    form.reset()
    update()
  })
  update()
}
