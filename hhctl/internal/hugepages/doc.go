// Package hugepages puts the first 32 MiB of the heap on huge pages under Linux. Importing it
// is enough. Only speed depends on it.
//
// A short command spends much of its time on the first touch of each 4 KiB page, above all in
// a virtual machine. Many systems give pages of 2 MiB only to a program that asks, and Go's
// runtime does not ask.
//
// The package imports so little that it is initialized before those that fill the heap.
package hugepages
