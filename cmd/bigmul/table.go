package main

import (
	"fmt"
	"strings"
)

// A table is labelled values, one a line.
type table struct{ strings.Builder }

func (t *table) add(label, value string) { fmt.Fprintf(t, "%-16s %s\n", label+":", value) }
