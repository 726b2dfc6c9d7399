import type { Demo } from '../open-demo.ts'
import { addDays } from '../tracker/calendar.ts'
import { editing, logging, reverting } from './hours.ts'
import { officeWork, reporting } from './office.ts'
import { archiving, bringingBack, deleting, finding, restoring } from './removal.ts'
import type { Scene } from './scene.ts'
import { type Cast, seed } from './seed.ts'
import { tampering, verifying } from './verifying.ts'

export const CHAPTERS = {
  logging,
  editing,
  reverting,
  verifying,
  tampering,
  officeWork,
  reporting,
  deleting,
  restoring,
  archiving,
  finding,
  bringingBack,
}

/** Seeds an empty tracker and plays the chapters. `afterChapter` may look at the databases between two of them. */
export async function tellStory(
  demo: Demo,
  print: (line: string) => void,
  afterChapter?: (name: string) => Promise<void>,
): Promise<Cast> {
  const cast = await seed(demo)
  const scene: Scene = {
    ...demo,
    ...cast,
    say: (line) => print(`   ${line}`),
    as: (actor, work) => demo.prisma.$withContext({ actor }, work),
    at: (day, hour) => demo.clock.stopAt(addDays(cast.monday, day, hour)),
  }
  for (const [index, [name, chapter]] of Object.entries(CHAPTERS).entries()) {
    print(`\n${index + 1}. ${chapter.title}`)
    await chapter.play(scene)
    await afterChapter?.(name)
  }
  return cast
}
