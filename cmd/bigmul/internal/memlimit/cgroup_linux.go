package memlimit

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A hierarchy is one version of the control groups: the names of its files, and
// of the lines in memory.stat.
type hierarchy struct {
	system    string   // the type of its file system
	limits    []string // files
	inherited string   // the line with the tightest limit of all ancestors, even unmounted ones
	usage     string   // the file with all that the group holds
	caches    []string // the lines for the part of that which the kernel takes back when it must
}

var (
	cgroup1 = hierarchy{
		system: "cgroup", limits: []string{"memory.limit_in_bytes"}, inherited: "hierarchical_memory_limit",
		usage: "memory.usage_in_bytes", caches: []string{"total_active_file", "total_inactive_file"},
	}
	// Past memory.high a process is not killed, but slowed until it hardly moves.
	cgroup2 = hierarchy{
		system: "cgroup2", limits: []string{"memory.max", "memory.high"},
		usage: "memory.current", caches: []string{"active_file", "inactive_file", "slab_reclaimable"},
	}
)

// cgroupRooms returns what is left under each memory limit of this process's
// control groups and of their ancestors, in both versions of the hierarchy.
func cgroupRooms(root fs.FS) []Bytes {
	var rooms []Bytes
	for line := range strings.Lines(contents(root, "proc/self/cgroup")) {
		parts := strings.SplitN(strings.TrimSuffix(line, "\n"), ":", 3)
		if len(parts) != 3 {
			continue
		}
		h := cgroup2
		if controllers := parts[1]; namesMemory(controllers) {
			h = cgroup1
		} else if controllers != "" {
			continue
		}
		for _, dir := range cgroupDirs(root, h.system, parts[2]) {
			rooms = append(rooms, h.rooms(root, dir)...)
		}
	}
	return rooms
}

// rooms returns what is left under each limit of the group in dir.
func (h hierarchy) rooms(root fs.FS, dir string) []Bytes {
	stat := map[string]string{}
	for line := range strings.Lines(contents(root, path.Join(dir, "memory.stat"))) {
		name, value, _ := strings.Cut(line, " ")
		stat[name] = value
	}
	used, _ := parseSize(contents(root, path.Join(dir, h.usage)))
	for _, name := range h.caches {
		cache, _ := parseSize(stat[name])
		used = max(used-cache, 0)
	}
	limits := []string{stat[h.inherited]}
	for _, file := range h.limits {
		limits = append(limits, contents(root, path.Join(dir, file)))
	}
	var rooms []Bytes
	for _, text := range limits {
		if limit, ok := parseSize(text); ok {
			rooms = append(rooms, max(limit-used, 0))
		}
	}
	return rooms
}

// parseSize fails for the absence of a limit, which is "max" in version 2, and
// just under 2^63 in version 1.
func parseSize(text string) (Bytes, bool) {
	size, err := strconv.ParseUint(strings.TrimSpace(text), 10, 62)
	return Bytes(size), err == nil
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
		shown, mountPoint := strings.TrimSuffix(unescape(mount[3]), "/"), unescape(mount[4])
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

var octalEscape = regexp.MustCompile(`\\[0-3][0-7][0-7]`)

// unescape decodes a path in mountinfo, where the kernel writes white space and the
// backslash in octal: a space is \040. The paths in proc/self/cgroup have no escapes.
func unescape(path string) string {
	return octalEscape.ReplaceAllStringFunc(path, func(escape string) string {
		code, _ := strconv.ParseUint(escape[1:], 8, 8)
		return string([]byte{byte(code)})
	})
}
