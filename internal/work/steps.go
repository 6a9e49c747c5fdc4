package work

import "sync/atomic"

// Some loops serve too many callers to be handed a Meter. They count their steps on the
// team instead, which costs one comparison unless somebody follows it:
//
//	the job           stop := team.Follow(progress)
//	an entry point    team.Begin("evaluating", steps)
//	its loops         team.Advance(n)
//	the job again     stop()

// A stepCount turns the steps of one phase into reports.
type stepCount struct {
	meter     *Meter
	perReport int64
	share     float64 // of the phase, in each report
	done      atomic.Int64
}

// mostReports bounds the reports of one phase. Nobody would see a finer step.
const mostReports = 1000

// Follow sends the team's phases to p, until the function that it returns is called.
// No other thread may be working for the team during either call.
func (t *Team) Follow(p Progress) (stop func()) {
	t.follower = p
	return func() {
		t.finishPhase()
		t.follower, t.steps = nil, nil
	}
}

func (t *Team) finishPhase() {
	if t.steps != nil {
		t.steps.meter.Finish()
	}
}

// Begin starts a phase of about that many steps, if somebody follows the team. In that
// case no other thread may be working for it.
func (t *Team) Begin(phase string, steps int64) {
	if t != nil && t.follower != nil {
		t.finishPhase()
		perReport := steps/mostReports + 1
		t.steps = &stepCount{meter: t.follower.Start(phase), perReport: perReport, share: float64(perReport) / float64(max(steps, 1))}
	}
}

// Advance counts finished steps of the current phase. Any thread may call it.
func (t *Team) Advance(steps int64) {
	if t != nil && t.steps != nil {
		t.steps.add(steps)
	}
}

func (c *stepCount) add(steps int64) {
	done := c.done.Add(steps)
	reports := done/c.perReport - (done-steps)/c.perReport
	c.meter.Add(float64(reports) * c.share)
}
