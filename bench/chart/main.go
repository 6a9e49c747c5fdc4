// Chart measures products of many sizes on each back end and each peer, and
// draws their speed. It is a module of its own, so that its plotting library is
// no dependency of bigmul. From the root of the repository:
//
//	go -C bench/chart run -tags gmp . -save ../../docs/speed.csv
//	go -C bench/chart run . -load ../../docs/speed.csv
//
// The first measures, which takes a few minutes; the second only draws.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

type options struct {
	image, load, save, cpu string
	longest                int
}

func main() {
	var o options
	flag.StringVar(&o.image, "o", "../../docs/speed.png", "the PNG file to write")
	flag.StringVar(&o.load, "load", "", "draw the figures in this CSV file, and measure nothing")
	flag.StringVar(&o.save, "save", "", "keep the figures in this CSV file")
	flag.StringVar(&o.cpu, "cpu", cpuName(), "what to call this CPU")
	flag.IntVar(&o.longest, "max-limbs", 1<<21, "the largest size")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := o.run(); err != nil {
		fmt.Fprintln(os.Stderr, "chart:", err)
		os.Exit(1)
	}
}

func (o options) run() error {
	// Minutes of measuring must not be lost to a mistyped folder.
	for _, file := range []string{o.image, o.save} {
		if _, err := os.Stat(filepath.Dir(file)); err != nil {
			return err
		}
	}
	f, err := o.figures()
	if err != nil {
		return err
	}
	if o.save != "" {
		var text bytes.Buffer
		if err := f.write(&text); err != nil {
			return err
		}
		if err := os.WriteFile(o.save, text.Bytes(), 0o666); err != nil {
			return err
		}
	}
	png, err := render(f)
	if err != nil {
		return err
	}
	return os.WriteFile(o.image, png, 0o666)
}

func (o options) figures() (figures, error) {
	if o.load == "" {
		return measure(context.Background(), o.longest, o.cpu, os.Stderr)
	}
	text, err := os.ReadFile(o.load)
	if err != nil {
		return figures{}, err
	}
	f, err := readFigures(string(text))
	if err != nil {
		return figures{}, fmt.Errorf("%s: %w", o.load, err)
	}
	return f, nil
}
