package memlimit

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func TestLimitsUnder(t *testing.T) {
	const (
		version2 = "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
		version1 = "33 31 0:29 / /cg/cpu rw - cgroup cgroup rw,cpu\n35 31 0:32 / /cg/memory rw - cgroup cgroup rw,memory\n"
		none     = "9223372036854771712\n"
	)
	cgroup := func(size Bytes) []Limit { return []Limit{{Name: "the room under the cgroup's limit", Size: size}} }
	for name, c := range map[string]struct {
		files map[string]string
		want  []Limit
	}{
		"no proc": {},
		"machine": {
			map[string]string{"proc/meminfo": "MemTotal:  2000 kB\nMemFree: 10 kB\nMemAvailable:  1000 kB\n"},
			[]Limit{{Name: "the machine's available memory", Size: 1024000}},
		},
		"old kernel": {
			map[string]string{"proc/meminfo": "MemTotal:  2000 kB\n"},
			[]Limit{{Name: "the machine's memory", Size: 2048000}},
		},
		"version 2, tightest in an ancestor": {map[string]string{
			"proc/self/cgroup": "0::/a/b/c\n", "proc/self/mountinfo": version2,
			"sys/fs/cgroup/a/b/c/memory.max": "max\n", "sys/fs/cgroup/a/b/memory.max": "700\n", "sys/fs/cgroup/a/memory.max": "500\n",
			"sys/fs/cgroup/other/memory.max": "1\n",
		}, cgroup(500)},
		"version 2 in a namespace": {map[string]string{
			"proc/self/cgroup": "0::/\n", "proc/self/mountinfo": version2, "sys/fs/cgroup/memory.max": "600\n",
		}, cgroup(600)},
		"version 1": {map[string]string{
			"proc/self/cgroup": "4:memory:/a\n1:cpu:/b\n0::/\n", "proc/self/mountinfo": version1 + version2,
			"cg/memory/a/memory.limit_in_bytes": "800\n", "cg/memory/memory.limit_in_bytes": none, "cg/memory/b/memory.limit_in_bytes": "1\n",
		}, cgroup(800)},
		"version 2, memory.high": {map[string]string{
			"proc/self/cgroup": "0::/\n", "proc/self/mountinfo": version2, "sys/fs/cgroup/memory.max": "600\n", "sys/fs/cgroup/memory.high": "400\n",
		}, cgroup(400)},
		"version 2, an ancestor nearly full": {map[string]string{
			"proc/self/cgroup": "0::/a/b\n", "proc/self/mountinfo": version2,
			"sys/fs/cgroup/a/b/memory.max": "500\n", "sys/fs/cgroup/a/b/memory.current": "10\n",
			"sys/fs/cgroup/a/memory.max": "1000\n", "sys/fs/cgroup/a/memory.current": "990\n",
			"sys/fs/cgroup/a/memory.stat": "anon 800\nfile 190\nshmem 70\ninactive_file 100\nactive_file 20\n",
		}, cgroup(130)},
		"version 2, over its limit": {map[string]string{
			"proc/self/cgroup": "0::/\n", "proc/self/mountinfo": version2, "sys/fs/cgroup/memory.high": "400\n", "sys/fs/cgroup/memory.current": "450\n",
		}, cgroup(0)},
		"version 1 under an unmounted parent": {map[string]string{
			"proc/self/cgroup":                "4:memory:/pod/1\n",
			"proc/self/mountinfo":             "35 31 0:32 /pod/1 /cg/memory ro - cgroup cgroup rw,memory\n",
			"cg/memory/memory.limit_in_bytes": none, "cg/memory/memory.usage_in_bytes": "300\n",
			"cg/memory/memory.stat": "inactive_file 1\nhierarchical_memory_limit 900\ntotal_inactive_file 100\n",
		}, cgroup(700)},
		"escapes in the group and the mount point": {map[string]string{
			"proc/self/cgroup":       `0::/my\x2dpod \040/a` + "\n",
			"proc/self/mountinfo":    `30 22 0:26 /my\134x2dpod\040\134040 /c\040-\040g\011\012 rw - cgroup2 cgroup2 rw` + "\n",
			"c - g\t\n/a/memory.max": "300\n",
		}, cgroup(300)},
		"version 1 without a limit": {map[string]string{
			"proc/self/cgroup": "4:memory:/\n", "proc/self/mountinfo": version1, "cg/memory/memory.limit_in_bytes": none,
		}, nil},
		"version 1 in a container": {map[string]string{
			"proc/self/cgroup":                "4:cpu,memory:/docker/1\n",
			"proc/self/mountinfo":             "35 31 0:32 /docker/1 /cg/memory ro - cgroup cgroup rw,cpu,memory\n",
			"cg/memory/memory.limit_in_bytes": "900\n",
		}, cgroup(900)},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		assert.Equal(t, c.want, limitsUnder(root), name)
	}
}
