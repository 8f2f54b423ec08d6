//go:build amd64 && !noasm

package kernel

import "github.com/klauspost/cpuid/v2"

func supportedSets() (sets []vectorSet) {
	if !cpuid.CPU.Supports(cpuid.AVX2, cpuid.BMI1, cpuid.BMI2, cpuid.LZCNT) {
		return nil
	}
	steps := listSteps{sortAVX2, graftStartsAVX2, graftFinishesAVX2, peakAVX2, sketchAVX2, firstNearAVX2}
	sets = append(sets, vectorSet{
		AVX2, [...]func(*smallBatch, *columns, int){placeSmall1AVX2, placeSmall2AVX2, placeSmall3AVX2, placeSmall4AVX2}, true,
		[...]func(*batch){placeShort1AVX2, placeShort2AVX2, placeShort3AVX2},
		placeAnyAVX2, fitAVX2, weightedSumAVX2, saltedSumAVX2, lastFinishAVX2, startsOfAVX2, steps,
	})
	if cpuid.CPU.Supports(cpuid.AVX512F, cpuid.AVX512BW, cpuid.AVX512DQ, cpuid.AVX512VL) {
		sets = append(sets, vectorSet{
			AVX512, [...]func(*smallBatch, *columns, int){placeSmall1AVX512, placeSmall2AVX512, placeSmall3AVX512, placeSmall4AVX512}, false,
			[...]func(*batch){placeShort1AVX512, placeShort2AVX512, placeShort3AVX512},
			placeAnyAVX512, fitAVX512, weightedSumAVX512, saltedSumAVX512, lastFinishAVX512, startsOfAVX512, steps,
		})
	}
	return sets
}

func sortAVX2(job *sortJob)
func graftStartsAVX2(priority, base, donor, duration, noise *int32, n int, from, length, width int32)
func graftFinishesAVX2(priority, base, donor, duration, noise *int32, n int, from, length, width int32)
func peakAVX2(a, b *int32, count, length int) int32
func sketchAVX2(sketch *byte, start *int32, n, shift int)
func firstNearAVX2(sketch *byte, others **byte, count, n, limit int) int

func placeSmall1AVX2(b *smallBatch, c *columns, activities int)
func placeSmall2AVX2(b *smallBatch, c *columns, activities int)
func placeSmall3AVX2(b *smallBatch, c *columns, activities int)
func placeSmall4AVX2(b *smallBatch, c *columns, activities int)
func placeShort1AVX2(b *batch)
func placeShort2AVX2(b *batch)
func placeShort3AVX2(b *batch)
func placeAnyAVX2(b *batch)
func fitAVX2(b *batch, requests *Request, count int)
func weightedSumAVX2(values *int32, weight *int64, n int) int64
func saltedSumAVX2(values, salt *int32, n int) int32
func lastFinishAVX2(start, duration *int32, n int) int32
func startsOfAVX2(start, finish, duration *int32, n int) int32

func placeSmall1AVX512(b *smallBatch, c *columns, activities int)
func placeSmall2AVX512(b *smallBatch, c *columns, activities int)
func placeSmall3AVX512(b *smallBatch, c *columns, activities int)
func placeSmall4AVX512(b *smallBatch, c *columns, activities int)
func placeShort1AVX512(b *batch)
func placeShort2AVX512(b *batch)
func placeShort3AVX512(b *batch)
func placeAnyAVX512(b *batch)
func fitAVX512(b *batch, requests *Request, count int)
func weightedSumAVX512(values *int32, weight *int64, n int) int64
func saltedSumAVX512(values, salt *int32, n int) int32
func lastFinishAVX512(start, duration *int32, n int) int32
func startsOfAVX512(start, finish, duration *int32, n int) int32
