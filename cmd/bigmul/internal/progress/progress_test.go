package progress

import (
	"regexp"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

// frames passes on what is drawn.
type frames chan string

func (f frames) Write(p []byte) (int, error) {
	f <- string(p)
	return len(p), nil
}

func TestBarFollowsThePhasesAndIsWiped(t *testing.T) {
	drawn := make(frames, 1000)
	await := func(pattern string) {
		for frame := range drawn {
			if regexp.MustCompile(pattern).MatchString(frame) {
				return
			}
		}
	}
	tracker := New("read")
	tracker.Report("series", 1)
	tracker.drawOn(drawn, 0)
	await(`series +99%`)
	tracker.Report("convert", 0.5)
	tracker.Report("convert", 0.25)
	await(`convert +50%`)
	tracker.Hide()
	close(drawn)
	var last string
	for last = range drawn {
	}
	assert.Regexp(t, `^\r *\r?$`, last)

	tracker.Report("series", 0)
	var names []string
	for _, p := range tracker.Phases() {
		names = append(names, p.Name)
	}
	assert.Equal(t, []string{"read", "series", "convert"}, names)
}

func TestOnlyASteadyPhaseShowsItsTimeLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tracker := New("reading")
		tracker.Predict("testing")
		after := func(wait time.Duration, phase string, done float64) string {
			time.Sleep(wait)
			tracker.Report(phase, done)
			label, _ := tracker.state()
			return label
		}
		assert.Equal(t, "reading", after(time.Hour, "reading", 0.5))
		assert.Equal(t, "testing", after(time.Hour, "testing", 0))
		assert.Equal(t, "testing, 12 days left", after(1000*time.Second, "testing", 0.001))
		assert.Equal(t, "testing, 3 h left", after(200*time.Second, "testing", 0.1))
		assert.Equal(t, "testing, 20 min left", after(0, "testing", 0.5))
		time.Sleep(19 * time.Minute)
		label, _ := tracker.state()
		assert.Equal(t, "testing, 60 s left", label)
	})
}
