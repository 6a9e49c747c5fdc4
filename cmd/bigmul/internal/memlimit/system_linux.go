package memlimit

import (
	"io/fs"
	"os"
	"path"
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
	if sizes := cgroupSizes(root); len(sizes) > 0 {
		limits = append(limits, Limit{Name: "the cgroup's limit", Size: slices.Min(sizes)})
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

// cgroupSizes returns the memory limits of this process's control groups and of
// all their ancestors in sight, in both versions of the hierarchy.
func cgroupSizes(root fs.FS) []Bytes {
	var sizes []Bytes
	for line := range strings.Lines(contents(root, "proc/self/cgroup")) {
		parts := strings.SplitN(strings.TrimSuffix(line, "\n"), ":", 3)
		if len(parts) != 3 {
			continue
		}
		var system, file string
		switch controllers := parts[1]; {
		case controllers == "":
			system, file = "cgroup2", "memory.max"
		case namesMemory(controllers):
			system, file = "cgroup", "memory.limit_in_bytes"
		default:
			continue
		}
		for _, dir := range cgroupDirs(root, system, parts[2]) {
			// No limit is "max" in version 2, and just under 2^63 in version 1.
			size, err := strconv.ParseUint(strings.TrimSpace(contents(root, path.Join(dir, file))), 10, 62)
			if err == nil {
				sizes = append(sizes, Bytes(size))
			}
		}
	}
	return sizes
}

func namesMemory(commaList string) bool {
	return slices.Contains(strings.Split(commaList, ","), "memory")
}

// cgroupDirs returns the directories of a group and of its ancestors, wherever
// a file system of the given type shows them.
func cgroupDirs(root fs.FS, system, group string) []string {
	var dirs []string
	for line := range strings.Lines(contents(root, "proc/self/mountinfo")) {
		before, after, _ := strings.Cut(line, " - ")
		mount, kind := strings.Fields(before), strings.Fields(after)
		if len(mount) < 5 || len(kind) < 3 || kind[0] != system || system == "cgroup" && !namesMemory(kind[2]) {
			continue
		}
		// A container often has only its own part of the hierarchy mounted.
		shown, mountPoint := strings.TrimSuffix(mount[3], "/"), mount[4]
		inside, ok := strings.CutPrefix(group+"/", shown+"/")
		if !ok {
			continue
		}
		for dir := path.Clean("/" + inside); dir != "/"; dir = path.Dir(dir) {
			dirs = append(dirs, path.Join(mountPoint, dir))
		}
		dirs = append(dirs, mountPoint)
	}
	return dirs
}
