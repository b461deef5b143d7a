"""Benchmarks of Fealty beside its peers. Start them through bench/run or bench/python."""
