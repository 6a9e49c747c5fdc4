package main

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
	tracker := newTracker("read")
	tracker.report("series", 1)
	tracker.drawOn(drawn, 0)
	await(`series +99%`)
	tracker.report("convert", 0.5)
	tracker.report("convert", 0.25)
	await(`convert +50%`)
	tracker.hide()
	close(drawn)
	var last string
	for last = range drawn {
	}
	assert.Regexp(t, `^\r *\r?$`, last)

	tracker.report("series", 0)
	var names []string
	for _, p := range tracker.phases() {
		names = append(names, p.name)
	}
	assert.Equal(t, []string{"read", "series", "convert"}, names)
}
