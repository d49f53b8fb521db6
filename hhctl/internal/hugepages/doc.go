// Package hugepages, when imported, asks Linux to put the start of the heap on huge pages.
//
// A short command spends much of its time on the first touch of each 4 KiB page, above all in
// a virtual machine. Many systems give pages of 2 MiB only to a program that asks, and Go's
// runtime does not ask. Only speed depends on this package.
//
// It imports so little that it is initialized before the packages that fill the heap.
package hugepages
