// Simulate estimates how long products take on arm64 CPUs, for those who have none to
// time. It needs Debian's qemu-user and llvm-19:
//
//	go run ./internal/dev/simulate -limbs 256,1024
//
// It builds itself for arm64, has qemu list every instruction that one product runs,
// and gives that list to llvm-mca. That models a core's pipelines, but neither its
// caches, nor wrong guesses of branches, nor a load's wait for an earlier store.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("simulate: ")
	limbs := flag.String("limbs", "256,1024", "the `lengths` of the operands")
	methods := flag.String("methods", "neon:fft,neon:ntt,"+mathBig, "back ends, with :fft or :ntt to force that transform, or "+mathBig)
	cores := flag.String("cores", "neoverse-n1,neoverse-v1,neoverse-v2", "the `names` of llvm-mca's models")
	square := flag.Bool("square", false, "multiply one operand by itself")
	traced := flag.Bool("traced", false, "only run the products, as the copy under qemu does")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q", flag.Arg(0))
	}
	var products []product
	for length := range strings.SplitSeq(*limbs, ",") {
		n, err := strconv.Atoi(length)
		if err != nil || n < 1 {
			log.Fatalf("-limbs: %q is not a positive number", length)
		}
		for method := range strings.SplitSeq(*methods, ",") {
			products = append(products, product{method, n, *square})
		}
	}
	var err error
	if *traced {
		err = runMarked(products)
	} else {
		err = report(products, strings.Split(*cores, ","))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func report(products []product, cores []string) error {
	fmt.Printf("simulated cycles\n%-9s %6s %12s", "method", "limbs", "instructions")
	for _, core := range cores {
		fmt.Printf(" %12s", core)
	}
	fmt.Println()
	return trace(os.Args[1:], func(number int, instructions []string) error {
		row := fmt.Sprintf("%-9s %6d %12d", products[number].method, products[number].limbs, len(instructions))
		for _, core := range cores {
			n, err := cycles(core, instructions)
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %12d", n)
		}
		_, err := fmt.Println(row)
		return err
	})
}
