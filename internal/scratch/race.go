//go:build race

package scratch

// UnderRace is true in a build with the race detector.
const UnderRace = true
