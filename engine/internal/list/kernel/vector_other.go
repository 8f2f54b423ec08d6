//go:build (!amd64 && !arm64) || noasm

package kernel

func supportedSets() []vectorSet { return nil }
