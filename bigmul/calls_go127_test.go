//go:build go1.27

package bigmul

import "math/big"

func init() {
	directCalls = append(directCalls,
		directCall{"Divide",
			func(s *theirs) { s.z.Divide(s.x, s.y, s.r, big.Floor) },
			func(s *ours) { s.z.Divide(s.x, s.y, s.r, Floor) }},
		directCall{"Divide/round",
			func(s *theirs) { s.z.Divide(s.x, s.y, nil, big.Round) },
			func(s *ours) { s.z.Divide(s.x, s.y, nil, Round) }})
}
