package process

import (
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

func TestCauseOfDeath(t *testing.T) {
	const exited2, killed = syscall.WaitStatus(2 << 8), syscall.WaitStatus(syscall.SIGKILL)
	assert.NoError(t, remains{status: exited2}.cause())
	assert.NoError(t, remains{lastWords: "3.14\n"}.cause())
	assert.Equal(t, Interrupt, remains{status: syscall.WaitStatus(syscall.SIGINT)}.cause())
	for want, r := range map[string]remains{
		"out of memory":           {status: exited2, lastWords: "fatal error: runtime: out of memory\n\ngoroutine 1"},
		"internal error: SIGSEGV": {status: exited2, lastWords: "SIGSEGV\n\nmain.main()"},
		"crashed, most likely out of memory under ulimit -d: SIGSEGV": {
			status: exited2, lastWords: "SIGSEGV\n\nmain.main()", ulimits: []memlimit.Limit{{Name: "ulimit -d"}},
		},
		"killed, most likely for lack of memory":   {status: killed, cpuSeconds: 3, cpuLimit: 10},
		"out of processor time: ulimit -t is 10 s": {status: killed, cpuSeconds: 9.99, cpuLimit: 10},
	} {
		assert.EqualError(t, r.cause(), want)
	}
}
