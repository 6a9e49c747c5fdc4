package work

// Progress receives the name of the current phase of a long job and the part of it that is done,
// from 0 to 1. Several threads of the job may call it at the same time.
type Progress func(phase string, done float64)

// Report calls p unless it is nil.
func (p Progress) Report(phase string, done float64) {
	if p != nil {
		p(phase, done)
	}
}
