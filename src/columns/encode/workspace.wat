;; The passes of workspace.ts, four rows at a time. That file explains them, and the tests hold
;; the two to the same results. $at and $end count bytes into the block's arrays. Up to three rows
;; past the end are worked on too: any hash is safe to look up, and listPending lists none of them.
(module
  ;; It never grows: that would detach its buffer, which slows every typed array in V8.
  (memory (export "memory") 513 513)

  ;; Byte offsets. A block has 1024 rows; the table has up to 2^22 slots.
  (global $keys (export "keys") i32 (i32.const 0x1000))
  (global $hashes (export "hashes") i32 (i32.const 0x3000))
  (global $seconds (export "seconds") i32 (i32.const 0x4000))
  (global $codes (export "codes") i32 (i32.const 0x5000))
  (global $pending (export "pending") i32 (i32.const 0x6000))
  (global $slots (export "slots") i32 (i32.const 0x10000))
  (global $entries (export "entries") i32 (i32.const 0x1010000))

  ;; For each mask of four bits, the positions of those that are set.
  (data (i32.const 0)
    "\00\00\00\00" "\00\00\00\00" "\01\00\00\00" "\00\01\00\00"
    "\02\00\00\00" "\00\02\00\00" "\01\02\00\00" "\00\01\02\00"
    "\03\00\00\00" "\00\03\00\00" "\01\03\00\00" "\00\01\03\00"
    "\02\03\00\00" "\00\02\03\00" "\01\02\03\00" "\00\01\02\03")

  ;; Mixes the words of $from, each xored with $seed, into the hashes.
  (func $mix (param $from i32) (param $end i32) (param $seed i32)
    (local $at i32) (local $product v128)
    (loop $rows
      (local.set $product
        (i32x4.mul
          (v128.xor
            (v128.load (i32.add (local.get $from) (local.get $at)))
            (i32x4.splat (local.get $seed)))
          (i32x4.splat (i32.const 0x85ebca6b))))
      (v128.store (i32.add (global.get $hashes) (local.get $at))
        (i32x4.mul
          (v128.xor (local.get $product) (i32x4.shr_u (local.get $product) (i32.const 15)))
          (i32x4.splat (i32.const 0xc2b2ae35))))
      (br_if $rows
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func (export "hashNarrow") (param $end i32) (param $seed i32)
    (call $mix (global.get $keys) (local.get $end) (local.get $seed)))

  (func (export "hashWide") (param $end i32) (param $seed i32)
    (local $at i32) (local $pairs i32) (local $a v128) (local $b v128)
    ;; Part the pairs. The first words wait in the codes.
    (loop $rows
      (local.set $pairs (i32.add (global.get $keys) (i32.shl (local.get $at) (i32.const 1))))
      (local.set $a (v128.load (local.get $pairs)))
      (local.set $b (v128.load offset=16 (local.get $pairs)))
      (v128.store (i32.add (global.get $codes) (local.get $at))
        (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $a) (local.get $b)))
      (v128.store (i32.add (global.get $seconds) (local.get $at))
        (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $a) (local.get $b)))
      (br_if $rows
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (call $mix (global.get $seconds) (local.get $end) (local.get $seed))
    (local.set $at (i32.const 0))
    (loop $rows
      (local.set $a (v128.load (i32.add (global.get $hashes) (local.get $at))))
      (v128.store (i32.add (global.get $hashes) (local.get $at))
        (v128.xor
          (v128.load (i32.add (global.get $codes) (local.get $at)))
          (v128.xor (local.get $a) (i32x4.shr_u (local.get $a) (i32.const 16)))))
      (br_if $rows
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (call $mix (global.get $hashes) (local.get $end) (i32.const 0)))

  (func (export "readHomeSlots") (param $end i32) (param $mask i32)
    (local $at i32) (local $shift i32) (local $from v128)
    (local.set $shift (i32.clz (local.get $mask)))
    (loop $rows
      (local.set $from
        (i32x4.add
          (i32x4.splat (global.get $slots))
          (i32x4.shl
            (i32x4.shr_u
              (v128.load (i32.add (global.get $hashes) (local.get $at)))
              (local.get $shift))
            (i32.const 2))))
      (v128.store (i32.add (global.get $codes) (local.get $at))
        (v128.load32_lane 3 (i32x4.extract_lane 3 (local.get $from))
          (v128.load32_lane 2 (i32x4.extract_lane 2 (local.get $from))
            (v128.load32_lane 1 (i32x4.extract_lane 1 (local.get $from))
              (v128.load32_zero (i32x4.extract_lane 0 (local.get $from)))))))
      (br_if $rows
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func (export "checkSeconds") (param $end i32) (param $mask i32)
    (local $at i32) (local $slot v128) (local $from v128)
    (loop $rows
      (local.set $slot (v128.load (i32.add (global.get $codes) (local.get $at))))
      ;; The word before entry number "code plus 1". For a free slot, it is the last of the slots.
      (local.set $from
        (i32x4.add
          (i32x4.splat (i32.sub (global.get $entries) (i32.const 4)))
          (i32x4.shl
            (v128.and (local.get $slot) (i32x4.splat (i32.shr_u (local.get $mask) (i32.const 1))))
            (i32.const 3))))
      (v128.store (i32.add (global.get $codes) (local.get $at))
        (v128.and
          (local.get $slot)
          (i32x4.eq
            (v128.load (i32.add (global.get $seconds) (local.get $at)))
            (v128.load32_lane 3 (i32x4.extract_lane 3 (local.get $from))
              (v128.load32_lane 2 (i32x4.extract_lane 2 (local.get $from))
                (v128.load32_lane 1 (i32x4.extract_lane 1 (local.get $from))
                  (v128.load32_zero (i32x4.extract_lane 0 (local.get $from)))))))))
      (br_if $rows
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func (export "listPending") (param $end i32) (param $mask i32) (result i32)
    (local $at i32) (local $listed i32) (local $lanes i32) (local $code v128)
    (loop $rows
      (local.set $code
        (i32x4.sub
          (v128.xor
            (v128.load (i32.add (global.get $codes) (local.get $at)))
            (i32x4.shl
              (v128.load (i32.add (global.get $hashes) (local.get $at)))
              (i32.popcnt (local.get $mask))))
          (i32x4.splat (i32.const 1))))
      (v128.store (i32.add (global.get $codes) (local.get $at)) (local.get $code))
      ;; One bit for each of the four rows that is pending and not past the end.
      (local.set $lanes
        (i32x4.bitmask
          (v128.and
            (i32x4.gt_u (local.get $code) (i32x4.splat (i32.shr_u (local.get $mask) (i32.const 1))))
            (i32x4.lt_s
              (v128.const i32x4 0 4 8 12)
              (i32x4.splat (i32.sub (local.get $end) (local.get $at)))))))
      (v128.store (i32.add (global.get $pending) (i32.shl (local.get $listed) (i32.const 2)))
        (i32x4.add
          (i32x4.splat (i32.shr_u (local.get $at) (i32.const 2)))
          (i32x4.extend_low_i16x8_u
            (i16x8.extend_low_i8x16_u
              (v128.load32_zero (i32.shl (local.get $lanes) (i32.const 2)))))))
      (local.set $listed (i32.add (local.get $listed) (i32.popcnt (local.get $lanes))))
      (br_if $rows
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $listed)))
