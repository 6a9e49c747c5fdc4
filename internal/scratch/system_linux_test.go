package scratch

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// The other Unix systems' code runs here too.
func init() { realSystems["posix"] = posix{} }

func skipUnderEmulation(t *testing.T) {
	var name unix.Utsname
	require.NoError(t, unix.Uname(&name))
	running, err := os.ReadFile("/proc/sys/kernel/arch")
	if err == nil && strings.TrimSpace(string(running)) != unix.ByteSliceToString(name.Machine[:]) {
		t.Skip("an emulator passes on neither advice nor limits")
	}
}

var mappingHeader = regexp.MustCompile(`(?m)^([0-9a-f]+)-([0-9a-f]+) `)

// mappingsOf returns the kernel's account of each mapping that memory lies in.
func mappingsOf(t *testing.T, memory []byte) string {
	all, err := os.ReadFile("/proc/self/smaps")
	require.NoError(t, err)
	var account strings.Builder
	inside := false
	for line := range strings.Lines(string(all)) {
		if mappingHeader.MatchString(line) {
			var from, to uintptr
			_, err := fmt.Sscanf(line, "%x-%x", &from, &to)
			require.NoError(t, err)
			inside = from < endOf(memory) && addressOf(memory) < to
		}
		if inside {
			account.WriteString(line)
		}
	}
	return account.String()
}

// bytesIn adds up one field of such an account.
func bytesIn(t *testing.T, account, field string) (bytes int) {
	for _, match := range regexp.MustCompile(`(?m)^`+field+`: +(\d+) kB`).FindAllStringSubmatch(account, -1) {
		kilobytes, err := strconv.Atoi(match[1])
		require.NoError(t, err)
		bytes += kilobytes << 10
	}
	return bytes
}

func TestSystemsGivePagesBack(t *testing.T) {
	skipUnderEmulation(t)
	for name, sys := range realSystems {
		t.Run(name, func(t *testing.T) {
			m := newMapping(sys, 4*hugePageBytes)
			memory := m.memory[:4*hugePageBytes]
			fillWithJunk(memory)
			require.GreaterOrEqual(t, bytesIn(t, mappingsOf(t, memory), "Rss"), len(memory))
			if len(m.memory) > len(memory) {
				require.NotContains(t, mappingsOf(t, m.memory[len(memory):]), " rw-p ", "space is writable before it is lent")
			}

			m.closeFrom(1)
			require.Zero(t, bytesIn(t, mappingsOf(t, memory[hugePageBytes:]), "Rss"))
			require.EqualValues(t, junk, memory[hugePageBytes-1])

			m.release()
			require.Zero(t, bytesIn(t, mappingsOf(t, memory), "Rss"))
		})
	}
}

func TestRegionsUnderAUlimit(t *testing.T) {
	skipUnderEmulation(t)
	for _, resource := range memoryLimits {
		var before unix.Rlimit
		require.NoError(t, unix.Getrlimit(resource, &before))
		t.Cleanup(func() { require.NoError(t, unix.Setrlimit(resource, &before)) })
		// The limit is far above what the process has, even under the race detector.
		require.NoError(t, unix.Setrlimit(resource, &unix.Rlimit{Cur: min(1<<60, before.Cur), Max: before.Max}))
		require.False(t, native.roomy())
		followModel(t, native, 2)
		require.NoError(t, unix.Setrlimit(resource, &before))
	}
}

var hugePageAdvice = regexp.MustCompile(`(?m)^VmFlags:.* [hn][gh]\b`)

func TestResultsLeaveTheHeapAlone(t *testing.T) {
	skipUnderEmulation(t)
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	if !strings.Contains(string(setting), "[madvise]") {
		t.Skip("this system does not give huge pages on request")
	}
	result := Lasting[byte](4 * hugePageBytes)
	account := mappingsOf(t, result)
	require.NotRegexp(t, hugePageAdvice, account)
	require.Zero(t, bytesIn(t, account, "AnonHugePages"))
	runtime.KeepAlive(result)

	// A mapping of the test's own stands in for a heap that is ours.
	defer ownsHeap.Store(false)
	OwnHeap()
	m := newMapping(posix{}, 4*hugePageBytes)
	defer m.release()
	preferHugePages(m.memory[:m.opened])
	require.Regexp(t, hugePageAdvice, mappingsOf(t, m.memory[:m.opened]))
}
