;; XXH64 with real 64-bit multiplication. xx-hash64.ts has the same steps in JavaScript.
;; Memory: the four lanes at 0, the result at 32, and the input from 64 on.
(module
  (memory (export "memory") 1 1)
  (global $p1 i64 (i64.const 0x9e3779b185ebca87))
  (global $p2 i64 (i64.const 0xc2b2ae3d27d4eb4f))
  (global $p3 i64 (i64.const 0x165667b19e3779f9))
  (global $p4 i64 (i64.const 0x85ebca77c2b2ae63))
  (global $p5 i64 (i64.const 0x27d4eb2f165667c5))

  ;; Takes in the input up to $end, which is a whole number of chunks and at least one.
  ;; The rounds are spelled out, since Node 20 inlines no call.
  (func $absorb (export "absorb") (param $end i32)
    (local $at i32) (local $a i64) (local $b i64) (local $c i64) (local $d i64)
    (local.set $a (i64.load (i32.const 0)))
    (local.set $b (i64.load (i32.const 8)))
    (local.set $c (i64.load (i32.const 16)))
    (local.set $d (i64.load (i32.const 24)))
    (loop $chunks
      (i64.mul (i64.load offset=64 (local.get $at)) (global.get $p2))
      (i64.rotl (i64.add (local.get $a)) (i64.const 31))
      (local.set $a (i64.mul (global.get $p1)))
      (i64.mul (i64.load offset=72 (local.get $at)) (global.get $p2))
      (i64.rotl (i64.add (local.get $b)) (i64.const 31))
      (local.set $b (i64.mul (global.get $p1)))
      (i64.mul (i64.load offset=80 (local.get $at)) (global.get $p2))
      (i64.rotl (i64.add (local.get $c)) (i64.const 31))
      (local.set $c (i64.mul (global.get $p1)))
      (i64.mul (i64.load offset=88 (local.get $at)) (global.get $p2))
      (i64.rotl (i64.add (local.get $d)) (i64.const 31))
      (local.set $d (i64.mul (global.get $p1)))
      (local.tee $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $chunks (i32.lt_u (local.get $end))))
    (i64.store (i32.const 0) (local.get $a))
    (i64.store (i32.const 8) (local.get $b))
    (i64.store (i32.const 16) (local.get $c))
    (i64.store (i32.const 24) (local.get $d)))

  ;; The four lanes as one.
  (func $merge (result i64)
    (local $at i32) (local $h i64)
    (i64.rotl (i64.load (i32.const 0)) (i64.const 1))
    (i64.add (i64.rotl (i64.load (i32.const 8)) (i64.const 7)))
    (i64.add (i64.rotl (i64.load (i32.const 16)) (i64.const 12)))
    (local.set $h (i64.add (i64.rotl (i64.load (i32.const 24)) (i64.const 18))))
    (loop $lanes
      (i64.rotl (i64.mul (i64.load (local.get $at)) (global.get $p2)) (i64.const 31))
      (i64.xor (i64.mul (global.get $p1)) (local.get $h))
      (local.set $h (i64.add (i64.mul (global.get $p1)) (global.get $p4)))
      (local.tee $at (i32.add (local.get $at) (i32.const 8)))
      (br_if $lanes (i32.lt_u (i32.const 32))))
    (local.get $h))

  ;; Hashes a whole input of $length bytes. The seed comes in halves, which spares a bigint.
  (func (export "hash") (param $length i32) (param $high i32) (param $low i32)
    (local $at i32) (local $seed i64) (local $h i64)
    (i64.shl (i64.extend_i32_u (local.get $high)) (i64.const 32))
    (local.set $seed (i64.or (i64.extend_i32_u (local.get $low))))
    (if (result i64) (local.tee $at (i32.and (local.get $length) (i32.const -32)))
      (then
        (i64.store (i32.const 0)
          (i64.add (local.get $seed) (i64.add (global.get $p1) (global.get $p2))))
        (i64.store (i32.const 8) (i64.add (local.get $seed) (global.get $p2)))
        (i64.store (i32.const 16) (local.get $seed))
        (i64.store (i32.const 24) (i64.sub (local.get $seed) (global.get $p1)))
        (call $absorb (local.get $at))
        (call $merge))
      (else (i64.add (local.get $seed) (global.get $p5))))
    (local.set $h (i64.add (i64.extend_i32_u (local.get $length))))

    ;; The tail: eight bytes at a time, then four, then one.
    (loop $eights
      (if (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $length))
        (then
          (i64.rotl (i64.mul (i64.load offset=64 (local.get $at)) (global.get $p2)) (i64.const 31))
          (i64.rotl (i64.xor (i64.mul (global.get $p1)) (local.get $h)) (i64.const 27))
          (local.set $h (i64.add (i64.mul (global.get $p1)) (global.get $p4)))
          (local.set $at (i32.add (local.get $at) (i32.const 8)))
          (br $eights))))
    (if (i32.and (local.get $length) (i32.const 4))
      (then
        (i64.mul (i64.load32_u offset=64 (local.get $at)) (global.get $p1))
        (i64.rotl (i64.xor (local.get $h)) (i64.const 23))
        (local.set $h (i64.add (i64.mul (global.get $p2)) (global.get $p3)))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))))
    (loop $ones
      (if (i32.lt_u (local.get $at) (local.get $length))
        (then
          (i64.mul (i64.load8_u offset=64 (local.get $at)) (global.get $p5))
          (i64.rotl (i64.xor (local.get $h)) (i64.const 11))
          (local.set $h (i64.mul (global.get $p1)))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (br $ones))))

    (i64.xor (local.get $h) (i64.shr_u (local.get $h) (i64.const 33)))
    (local.tee $h (i64.mul (global.get $p2)))
    (i64.xor (i64.shr_u (local.get $h) (i64.const 29)))
    (local.set $h (i64.mul (global.get $p3)))
    (i64.store (i32.const 32) (i64.xor (local.get $h) (i64.shr_u (local.get $h) (i64.const 32))))))
