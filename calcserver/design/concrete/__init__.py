"""Reinforced concrete members, checked and designed once over any standard's rules."""
