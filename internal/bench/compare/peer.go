package compare

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Peer is a library to compare with.
type Peer string

const (
	MathBig Peer = "math/big"
	GMP     Peer = "GMP"
)

// Key returns the peer's name in flags, CSV and JSON.
func (p Peer) Key() string { return strings.ToLower(strings.ReplaceAll(string(p), "/", "")) }

// Peers returns the peers that this build has.
func Peers() []Peer {
	if hasGMP() {
		return []Peer{MathBig, GMP}
	}
	return []Peer{MathBig}
}

// ParsePeers returns the named peers, each once. The name "none" adds none.
func ParsePeers(names []string) ([]Peer, error) {
	var peers []Peer
	for _, name := range names {
		switch Peer(strings.TrimSpace(name)).Key() {
		case "none":
		case MathBig.Key():
			peers = append(peers, MathBig)
		case GMP.Key():
			if !hasGMP() {
				return nil, errors.New("this build has no GMP: install it (libgmp-dev) and build with -tags gmp")
			}
			peers = append(peers, GMP)
		default:
			return nil, fmt.Errorf("unknown peer %q: want mathbig, gmp or none", name)
		}
	}
	return slices.DeleteFunc(Peers(), func(p Peer) bool { return !slices.Contains(peers, p) }), nil
}
