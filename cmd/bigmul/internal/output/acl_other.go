//go:build !linux

package output

import "os"

func copyACL(*os.File, string) error { return nil }

func hasACL(string) bool { return false }
