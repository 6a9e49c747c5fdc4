// Package layout holds the tests of the module's structure. It exports nothing.
package layout
