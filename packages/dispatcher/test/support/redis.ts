/** Whether a test that needs `what` can run. It says so if not, and throws where everything is required. */
export function isAvailable(found: unknown, what: string): boolean {
  if (found) return true
  if (process.env.REQUIRE_ALL_DATABASES === '1') throw new Error(`REQUIRE_ALL_DATABASES=1, but ${what} is missing.`)
  console.warn(`Skipping tests that need ${what}.`)
  return false
}
