package tuning

import "reflect"

// A Field is one threshold, under a name like "Mul.FFT".
type Field struct {
	Name  string
	Value *int
}

// Fields lists every threshold of t, for tools that must cover them all.
func (t *Thresholds) Fields() []Field {
	var fields []Field
	for group, thresholds := range reflect.ValueOf(t).Elem().Fields() {
		for field, value := range thresholds.Fields() {
			fields = append(fields, Field{group.Name + "." + field.Name, value.Addr().Interface().(*int)})
		}
	}
	return fields
}
