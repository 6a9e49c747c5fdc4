package main

import (
	"fmt"

	"github.com/bigmul/bigmul/internal/work"
)

// inBackground runs task on a goroutine of its own, so that the caller can stop
// waiting for it. A panic or a cancelled team arrives as an error.
func inBackground(task func() error) <-chan error {
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("internal error: %v", r)
			}
			done <- err
		}()
		defer work.Catch(&err)
		err = task()
	}()
	return done
}
