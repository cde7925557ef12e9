package io.kubestall.operator.follow;

/** Tells what is behind an address, as seen from one namespace. */
interface Directory {
  Destination find(String address);
}
