//go:build !(amd64 || arm64) || purego

package floatmode

// Without assembly there is no way to change the mode, and Each skips its test.
var modes []Mode

func control() uint64   { return 0 }
func setControl(uint64) {}
