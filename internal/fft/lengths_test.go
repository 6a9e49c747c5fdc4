//go:build !long

package fft

const longestTested = 1 << 13
