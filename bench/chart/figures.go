package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// figures are what the chart shows. As CSV, a comment with the caption comes first.
type figures struct {
	caption string
	samples []sample
}

type sample struct {
	series  string
	limbs   int
	seconds float64
}

const (
	commentMark  = "# "
	captionBreak = "; " // is drawn as a new line
)

var header = []string{"series", "limbs", "seconds"}

func (f figures) write(w io.Writer) error {
	if _, err := fmt.Fprintln(w, commentMark+f.caption); err != nil {
		return err
	}
	records := [][]string{header}
	for _, s := range f.samples {
		records = append(records, []string{s.series, strconv.Itoa(s.limbs), strconv.FormatFloat(s.seconds, 'g', 5, 64)})
	}
	return csv.NewWriter(w).WriteAll(records)
}

func readFigures(text string) (f figures, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comment = '#'
	records, err := reader.ReadAll()
	if err != nil {
		return f, err
	}
	if !strings.HasPrefix(text, commentMark) || len(records) < 2 || !slices.Equal(records[0], header) {
		return f, errors.New("want a caption, a header and samples, as -save writes them")
	}
	caption, _, _ := strings.Cut(text[len(commentMark):], "\n")
	f.caption = strings.TrimSpace(caption)
	for _, record := range records[1:] {
		limbs, limbsErr := strconv.Atoi(record[1])
		seconds, secondsErr := strconv.ParseFloat(record[2], 64)
		if limbsErr != nil || secondsErr != nil || limbs < 1 || !(seconds > 0) || math.IsInf(seconds, 0) {
			return f, fmt.Errorf("sample %q: limbs and seconds must be positive numbers", record)
		}
		if !slices.ContainsFunc(styles, func(s style) bool { return s.series == record[0] }) {
			return f, fmt.Errorf("unknown series %q", record[0])
		}
		f.samples = append(f.samples, sample{record[0], limbs, seconds})
	}
	return f, nil
}
