//go:build !gmp

package compare

// inGMP is empty unless the build has the tag gmp, so that no other build links the binding.
var inGMP gmpJobs
