package memlimit

import (
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
)

func physicalLimits() []Limit { return limitsUnder(os.DirFS("/")) }

// Peak returns the most memory that this process has had resident, if the
// system tells.
func Peak() (Bytes, bool) { return field(os.DirFS("/"), "proc/self/status", "VmHWM") }

// mapped returns one of the sizes in the status of this process.
func mapped(name string) Bytes {
	size, _ := field(os.DirFS("/"), "proc/self/status", name)
	return size
}

func limitsUnder(root fs.FS) []Limit {
	var limits []Limit
	if size, ok := field(root, "proc/meminfo", "MemAvailable"); ok {
		limits = append(limits, Limit{Name: "the machine's available memory", Size: size})
	} else if size, ok := field(root, "proc/meminfo", "MemTotal"); ok {
		limits = append(limits, Limit{Name: "the machine's memory", Size: size})
	}
	if rooms := cgroupRooms(root); len(rooms) > 0 {
		limits = append(limits, Limit{Name: "the room under the cgroup's limit", Size: slices.Min(rooms)})
	}
	return limits
}

// contents returns the text of a file. One that cannot be read sets no limit.
func contents(root fs.FS, name string) string {
	data, _ := fs.ReadFile(root, strings.TrimPrefix(name, "/"))
	return string(data)
}

// field finds a line such as "MemTotal: 16384 kB".
func field(root fs.FS, file, name string) (Bytes, bool) {
	for line := range strings.Lines(contents(root, file)) {
		if words := strings.Fields(line); len(words) == 3 && words[0] == name+":" {
			size, err := strconv.ParseUint(words[1], 10, 64)
			return Bytes(size) * 1024, err == nil
		}
	}
	return 0, false
}
