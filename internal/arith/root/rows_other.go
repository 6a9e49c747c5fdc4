//go:build !amd64 || purego

package root

import "github.com/bigmul/bigmul/internal/limb"

// quickRows stops at once, since this build has no kernel for it.
func (r *rows) quickRows(int, limb.WideDivisor) {}
