package progress

import (
	"regexp"
	"testing"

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
