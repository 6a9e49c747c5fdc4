package polymod

import "sync"

// A lazy value is computed at its first use. Unlike a sync.Once, it tries again
// after a computation that was cancelled.
type lazy[T any] struct {
	lock  sync.Mutex
	done  bool
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.lock.Lock()
	defer l.lock.Unlock()
	if !l.done {
		l.value, l.done = compute(), true
	}
	return l.value
}
