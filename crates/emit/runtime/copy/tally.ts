/** What reading has done to the data, by which the members of a union are ranked. */
export const copyTally = { conversions: 0, filledKeys: 0, isRanking: false }
