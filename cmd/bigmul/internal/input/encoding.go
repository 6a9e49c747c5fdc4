package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// encodings are told by their byte-order marks. The mark of UTF-32 comes before
// that of UTF-16, which is its first half.
var encodings = []struct {
	mark string
	encoding.Encoding
}{
	{"\xEF\xBB\xBF", encoding.Nop},
	{"\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xFE\xFF", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// decode returns source as UTF-8 without a byte-order mark.
func decode(source io.Reader) io.Reader {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(4)
	var rest io.Reader = buffered
	if err != nil {
		// A terminal reports the end of its input only once.
		rest = io.MultiReader(bytes.NewReader(head), failingReader{err})
	}
	for _, e := range encodings {
		if bytes.HasPrefix(head, []byte(e.mark)) {
			_, _ = io.CopyN(io.Discard, rest, int64(len(e.mark))) // already in head
			return e.NewDecoder().Reader(rest)
		}
	}
	return rest
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// UTF-16 is not guessed from its zero bytes: "1\x002\x00" is also two numbers
// as "printf '%s\0'" writes them.
var errZeroByte = errors.New("a zero byte: this is not text, or it is UTF-16 without a byte-order mark; save it as UTF-8")

// fill reads until chunk is full, or up to an error or a zero byte.
func fill(source io.Reader, chunk []byte) (filled int, err error) {
	for filled < len(chunk) && err == nil {
		var n int
		n, err = source.Read(chunk[filled : filled+min(len(chunk)-filled, chunkBytes)])
		if zero := bytes.IndexByte(chunk[filled:filled+n], 0); zero >= 0 {
			return filled + zero, errZeroByte
		}
		filled += n
	}
	return filled, err
}
