//go:build long

package fft

const longestTested = 2 * lastPower
