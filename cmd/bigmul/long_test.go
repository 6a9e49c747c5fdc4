//go:build long

package main

import "testing"

func TestLargeKnownHashes(t *testing.T) {
	assertHash(t, "pi 1e7 --verify", "000ef6ea6a6996252017f7a7698d386bfb5fe9539493c7667cc99a6d6e96b6f1")
	assertHash(t, "pi 1e8 --verify", "80d35f8d6792171abe08f789d6a7815a0c251603426a170df6f59f37748fc474")
}
