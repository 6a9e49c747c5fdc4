//go:build !amd64 || purego

package backend

const hasADX, hasAVX2, hasIFMA = false, false, false
