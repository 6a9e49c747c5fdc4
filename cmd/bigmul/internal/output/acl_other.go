//go:build !linux

package output

import "os"

func copyACL(*os.File, string) error { return nil }
