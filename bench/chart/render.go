package main

import (
	"bytes"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/bigmul/bigmul/internal/bench/compare"
)

type style struct {
	series string
	colour color.Color
	dashes []vg.Length
}

// Ours are solid and the peers broken, in Okabe and Ito's colours, which
// colour-blind readers can tell apart.
var styles = []style{
	{"bigmul ifma", color.RGBA{0, 114, 178, 255}, nil},
	{"bigmul avx512", color.RGBA{86, 180, 233, 255}, nil},
	{"bigmul avx2", color.RGBA{0, 158, 115, 255}, nil},
	{"bigmul neon", color.RGBA{0, 158, 115, 255}, nil}, // no CPU has both this and avx2
	{"bigmul portable", color.RGBA{230, 159, 0, 255}, nil},
	{string(compare.GMP), color.Black, []vg.Length{6, 3}},
	{"bigfft", color.RGBA{204, 121, 167, 255}, []vg.Length{6, 2, 1.5, 2}},
	{string(compare.MathBig), color.RGBA{213, 94, 0, 255}, []vg.Length{2, 2}},
}

// render returns a PNG of absolute speed and, if GMP was measured, of speed
// relative to it.
func render(f figures) ([]byte, error) {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	absolute, err := panel(f, "Speed: n / time, in million limbs a second", true,
		func(s sample) float64 { return float64(s.limbs) / s.seconds / 1e6 })
	if err != nil {
		return nil, err
	}
	panels := [][]*plot.Plot{{absolute}}

	yardstick := map[int]float64{}
	for _, s := range f.samples {
		if s.series == string(compare.GMP) {
			yardstick[s.limbs] = s.seconds
		}
	}
	if len(yardstick) > 0 {
		relative, err := panel(f, "Speed as a multiple of GMP's", false, func(s sample) float64 { return yardstick[s.limbs] / s.seconds })
		if err != nil {
			return nil, err
		}
		panels = append(panels, []*plot.Plot{relative})
	}

	const margin, heading = 12, 64
	canvas := vgimg.NewWith(vgimg.UseWH(9*vg.Inch, heading+vg.Length(len(panels))*3.8*vg.Inch), vgimg.UseDPI(144))
	page, tiles := draw.New(canvas), draw.Tiles{Rows: len(panels), Cols: 1, PadY: margin / 2}
	for i, row := range plot.Align(panels, tiles, draw.Crop(page, margin, -margin, margin, -heading)) {
		panels[i][0].Draw(row[0])
	}
	text := absolute.Title.TextStyle
	text.Font.Size = 14
	page.FillText(text, vg.Point{X: page.Center().X, Y: page.Max.Y - 8}, "Products of n × n limbs on one thread: higher is faster")
	text.Font.Size = 10
	for i, line := range strings.Split(f.caption, captionBreak) {
		page.FillText(text, vg.Point{X: page.Center().X, Y: page.Max.Y - vg.Length(29+14*i)}, line)
	}
	var png bytes.Buffer
	_, err = vgimg.PngCanvas{Canvas: canvas}.WriteTo(&png)
	return png.Bytes(), err
}

// panel plots the samples whose height is positive.
func panel(f figures, label string, legend bool, height func(sample) float64) (*plot.Plot, error) {
	p := plot.New()
	p.X.Label.Text, p.Title.Text = "n, in limbs of 64 bits", label
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker, p.Y.Tick.Marker = within(powersOfFour), within(oneTwoFive)
	p.Legend.Left, p.Legend.XOffs, p.Legend.YOffs, p.Legend.ThumbnailWidth = true, 12, 8, 36
	p.Legend.Padding = 3
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{225}, color.Gray{225}
	p.Add(grid)
	for _, style := range styles {
		var points plotter.XYs
		for _, s := range f.samples {
			if s.series == style.series && height(s) > 0 {
				points = append(points, plotter.XY{X: float64(s.limbs), Y: height(s)})
			}
		}
		if len(points) == 0 {
			continue
		}
		line, err := plotter.NewLine(points)
		if err != nil {
			return nil, err
		}
		line.LineStyle = draw.LineStyle{Color: style.colour, Width: 1.6, Dashes: style.dashes}
		p.Add(line)
		if legend {
			p.Legend.Add(style.series, line)
		}
	}
	p.X.Min, p.X.Max = p.X.Min/1.1, p.X.Max*1.1
	p.Y.Min, p.Y.Max = p.Y.Min/1.3, p.Y.Max*1.3
	return p, nil
}

// within drops the ticks that lie outside the axis.
func within(ticks plot.TickerFunc) plot.TickerFunc {
	return func(low, high float64) []plot.Tick {
		return slices.DeleteFunc(ticks(low, high), func(t plot.Tick) bool { return t.Value < low || t.Value > high })
	}
}

func powersOfFour(_, high float64) []plot.Tick {
	var ticks []plot.Tick
	for n := 1.0; n <= high; n *= 4 {
		ticks = append(ticks, plot.Tick{Value: n, Label: strconv.Itoa(int(n))}, plot.Tick{Value: 2 * n})
	}
	return ticks
}

func oneTwoFive(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) <= high; exponent++ {
		for _, digit := range []float64{1, 2, 5} {
			value := digit * math.Pow10(exponent)
			ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', max(-exponent, 0), 64)})
		}
	}
	return ticks
}
