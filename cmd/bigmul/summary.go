package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
)

// summaryEnds is how many characters a summary shows of each end.
const summaryEnds = 40

// summarize describes a number's text. The hash covers a final newline too, so
// that it equals sha256sum's of the full output.
func summarize(text []byte) string {
	hash := sha256.New()
	hash.Write(text)
	hash.Write([]byte("\n"))

	var t table
	if fraction, ok := bytes.CutPrefix(text, []byte("3.")); ok {
		t.add("digits", fmt.Sprint(len(fraction), " after the point"))
	} else {
		t.add("digits", fmt.Sprint(len(bytes.TrimPrefix(text, []byte("-")))))
	}
	shown := min(len(text), summaryEnds)
	t.add("first", string(text[:shown]))
	t.add("last", string(text[len(text)-shown:]))
	t.add("sha256", fmt.Sprintf("%x", hash.Sum(nil)))
	return t.String()
}
