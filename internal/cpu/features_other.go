//go:build !amd64 || purego

package cpu

const hasADX, hasAVX2, hasIFMA = false, false, false
