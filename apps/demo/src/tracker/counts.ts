const NOUNS: Record<string, readonly [one: string, many: string]> = {
  client: ['client', 'clients'],
  project: ['project', 'projects'],
  task: ['task', 'tasks'],
  activity: ['activity', 'activities'],
}

/** A trait's `byModel` in words: "1 client, 3 projects". */
export function inWords(byModel: Readonly<Record<string, number>>): string {
  const parts = Object.entries(NOUNS).flatMap(([model, [one, many]]) => {
    const count = byModel[model]
    return count ? [`${count} ${count === 1 ? one : many}`] : []
  })
  return parts.join(', ') || 'nothing'
}

export function addCounts(...all: readonly Readonly<Record<string, number>>[]): Record<string, number> {
  const sums: Record<string, number> = {}
  for (const [model, count] of all.flatMap((byModel) => Object.entries(byModel)))
    sums[model] = (sums[model] ?? 0) + count
  return sums
}
